import { Vocabulary } from '../../sheets/headers';
import type { Records } from '../../sheets/records';
import { TABLE_WORDS } from '../furniture-words';

/** 列 and 열 are a row in Japanese and Korean, but a column beside 排, 行 or 행; "Rang" is a row only in French. */
export const MANIFEST_HEADERS = {
  row: `row seat-row rows reihe sitzreihe rangée fila fileira rij rad række rekke rivi rząd řada sor σειρά sıra ряд
    排 排数 排數 排次 行 행 列 열 줄 rang`,
  copies: 'number-of-tables no-of-tables table-count tables anzahl-tische tische',
  table: `${TABLE_WORDS} table-no booth sofa box loge`,
  first: `first-seat seat-from from-seat start-seat seat-start starting-seat low-seat seat-low min-seat seat-min
    first from start von von-platz platz-von erster-platz sitz-von première-place premier-siège début de du desde
    primer-asiento asiento-inicial primo-posto da dal van eerste-stoel från fra od с от
    起始座位 起始座 开始座位 起 開始 開始座席 시작 시작좌석`,
  last: `last-seat seat-to to-seat end-seat seat-end ending-seat high-seat seat-high max-seat seat-max seat-thru
    last to thru end bis bis-platz platz-bis letzter-platz sitz-bis dernière-place dernier-siège fin à au hasta
    último-asiento asiento-final ultimo-posto al tot tot-en-met laatste-stoel till til do по до
    结束座位 結束座位 结束座 终止座位 止 迄 終了 終了座席 끝 끝좌석 종료`,
  step: `step increment seat-increment seat-step inc interval numbering odd-even parity schritt schrittweite pas paso
    passo stap steg krok шаг 步长 间隔 間隔 增量 간격`,
  seat: `seat seat-in-row sitz sitzplatz platz place siège fauteuil asiento butaca localidad posto poltrona stoel
    zitplaats plaats assento lugar cadeira plats stol sæde plads sete paikka miejsce sedadlo místo szék θέση koltuk
    место 座位 座席 座 席 席番 좌석 자리 chair number nummer numéro no nr num номер 番号 号 號 号码 號碼 번호 label`,
  count: `seats number-of-seats no-of-seats seat-count seats-per-row seats-in-row total-seats seat-range count
    capacity quantity qty plätze sitze sitzplätze anzahl anzahl-plätze places sièges nombre-de-places asientos
    butacas posti stoelen aantal lugares platser miejsca места мест 座位数 座位數 席数 座席数 좌석수
    covers couverts people persons guests pax party-size size personen personnes personas comensales coperti kapazität
    capacité capacidad capienza capaciteit max maximum max-capacity max-covers max-guests max-people max-seats
    table-size seats-per-table max-party max-party-size max-size 人数 人數 定員 인원`,
  least: `least min minimum min-capacity min-covers min-guests min-people min-seats min-party min-party-size min-size
    minimum-party minimum-guests minimum-covers mindestens`,
  shared: 'shared is-shared communal sharing',
  section: `section sector block sec sect stand area seating-area bereich sektor sektion abschnitt blok secteur bloc
    tribune sección bloque settore sezione blocco vak sectie setor secção seção afsnit katsomo
    сектор секция 区域 區域 区 區 分区 分區 座位区 座位區 看台 ブロック エリア セクション 구역 블록 zone zona strefa зона`,
  level: `level floor tier storey hall auditorium screen room ebene etage rang saal niveau salle nivel planta piso sala
    piano livello verdieping zaal poziom ярус этаж зал 楼层 樓層 楼 樓 階 フロア 층`,
  x: `x pos-x x-pos position-x x-position x-coord coord-x x-coordinate coordinate-x x-koordinate seat-x cx x-m x-px
    col column seat-col seat-column grid-col grid-column grid-x excel-col spalte colonne columna colonna kolom
    coluna kolumna столбец 横坐标 橫座標 x坐标 x座標 x좌표 列 欄 열`,
  y: `y pos-y y-pos position-y y-position y-coord coord-y y-coordinate coordinate-y y-koordinate seat-y cy y-m y-px
    grid-row grid-y excel-row sheet-row row-index seat-row zeile 纵坐标 縱座標 y坐标 y座標 y좌표`,
  z: 'z pos-z z-pos position-z z-position z-coord z-m',
  category: `category price-category seat-category price-zone price-level price-band price-tier price-class price-code
    class seat-class cat kategorie preiskategorie preisgruppe preisstufe pk catégorie categoría categorie
    prijscategorie rang kategori kategoria категория 票档 票檔 票区 票價區 类别 類別 等级 等級 票品 席種 カテゴリ カテゴリー ランク 등급 좌석등급
    zone price preis prix tarif precio prezzo prijs preço pris cena цена 票价 票價 价格 價格 料金 가격`,
  wheelchair: `wheelchair wheelchair-space wheelchair-place wheelchair-seat wheelchair-accessible is-wheelchair
    accessible is-accessible accessibility ada handicap rollstuhl rollstuhlplatz barrierefrei pmr fauteuil-roulant
    silla-de-ruedas accesible carrozzina disabili rolstoel rolstoelplaats cadeira-de-rodas rullstol kørestol wózek
    轮椅 輪椅 轮椅位 轮椅席 輪椅席 无障碍 無障礙 車椅子 車椅子席 車いす 車いす席 휠체어 휠체어석 장애인석`,
  type: `seat-type type kind platzart sitztyp typ art tipo soort тип 座位类型 座位類型 类型 類型 種別 座席種別 유형 좌석유형`,
  note: `attributes features notes note remarks comment comments bemerkung hinweis remarque observaciones opmerking
    备注 備註 備考 비고`,
  status:
    'status seat-status state availability zustand statut état estado stato статус 状态 狀態 状態 ステータス 상태',
  name: 'name nom nombre nome naam bezeichnung description 名称 名前',
  objectType: 'object-type',
  left: 'left-neighbour left-neighbor',
  right: 'right-neighbour right-neighbor',
  id: 'label id seat-id',
  distance: 'distance-to-focal-point distance-to-stage',
};

export const MANIFEST_VOCABULARY = new Vocabulary(MANIFEST_HEADERS);

export type ManifestRole = keyof typeof MANIFEST_HEADERS;
export type ManifestRecords = Records<ManifestRole>;
export type ManifestColumns = ManifestRecords['columns'];
