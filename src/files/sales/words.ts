// Words that hint at what a log's column holds, where its whole header is not a known one.
import { Words } from '../words';

export const PEOPLE =
  new Words(`tickets tix seats places people persons guests visitors attendees admissions admits
  participants spectators passengers patrons pax covers heads headcount party group-size *karten* *plätze*
  *personen* *besucher* *gäste* *teilnehmer* billets personnes spectateurs entrées couverts entradas boletos
  personas butacas asientos plazas localidades asistentes biglietti persone posti ingressi *kaarten* kaartjes
  *plaatsen* stoelen *bezoekers* bilhetes ingressos pessoas lugares *biljetter* *billetter* personer platser
  pladser plasser liput lippuja lippujen henkilöä bilety biletów osób miejsc vstupenek vstupenky osob jegyek
  bilete kişi εισιτήρια εισιτηρίων билетов билеты мест человек гостей квитків 人数 人數 票数 票數 枚数 张数 張數 席数 인원 매수`);

export const AGES =
  new Words(`adult* child* kids senior* student* concession* youth infants erwachsene* kinder*
  ermäßigt* enfants niños bambini volwassen* crianças vuxna voksne barn dorośli dzieci взрослы* детск* дети
  成人 儿童 兒童 大人 子供 小人 성인 어린이`);

export const QUANTITY =
  new Words(`number-of no-of num-of nombre-de número-de numero-di how-many *quantity* qty qnty count cnt *anzahl* *menge* stück* stk quantité qté nb nbre
  cantidad cant quantità qtà *aantal* quantidade qtd qtde *antal* *määrä* kpl lkm ilość liczba počet darab* db
  mennyiség adet* sayısı jumlah количество кол-во кількість 数量 數量 수량`);

/** What may stand beside a word for quantity that counts tickets, and not scans or nights. */
export const BESIDE_A_QUANTITY =
  new Words(`ticket seat person guest visitor attendee admission item items line lineitem
  product order ordered booking booked sold bought purchased paid reserved total of in the karte billet biglietto
  artikel bestellt* gesamt`);

export const TOTAL = new Words('*total* sum *summe* gesamt* totaal amount suma итого 合计 合計 합계');

export const MONEY =
  new Words(`*price* cost* fee fees tax* vat revenue gross net value discount* balance subtotal
  eur usd gbp chf *preis* *betrag* *gebühr* umsatz prix montant tarif* precio importe prezzo importo *prijs*
  *bedrag* preço valor *pris* belopp beløb *hinta* cena kwota ár fiyat* tutar* цена сумма стоимость
  价 價 金额 金額 料金 가격 금액`);

/** Of seats, but not of those that the order has. */
export const NOT_BOUGHT =
  new Words(`left remaining available free max maximum min minimum limit capacity scanned
  checked used redeemed printed attended per average previous verfügbar* frei* restant* disponib*`);

export const ID =
  new Words(`id ids uuid guid ref *reference* referenz* *code* key no nr n number num *nummer* *numero*
  numer číslo *szám* kod* código codice номер 号 號 番号 번호`);

export const OTHER_NUMBERS = new Words(`age year month week weekday day days hour minute* duration rating
  score stars version position pos line item index zip postcode phone gate door entrance alter jahr monat tag
  stunde âge année mois jour edad año mes día`);

export const KIND =
  new Words(`*type* kind *category* *kategorie* class genre *method* *channel* source medium currency
  country city language locale product *typ *art tipo *soort* canal *kanal* moyen mode 类型 類型 種別 方法 方式 유형`);

export const PERSON =
  new Words(`customer* client* buyer purchaser patron user* member* account guest attendee visitor by
  mail email phone first-name last-name surname gender clerk agent cashier *kunde* käufer* vorname nachname acheteur
  prénom comprador klant* kund* asiakas* klient* клиент* покупатель 客户 顧客 会员 会員 氏名 姓名 고객`);

export const ORDERING =
  new Words(`order* purchas* paid payment bought book* reserv* creat* sold sale transact* regist*
  placed request* checkout basket cart issued confirm* submitted *bestell* *kauf* *buchung* gebucht *zahlung*
  bezahlt erstellt auftrag* command* achat* payé paiement vente créé compra* pedido pago pagado venta acquist*
  ordine prenota* pagament* *boeking* geboekt aankoop* gekocht betaal* *köp* *køb* *kjøp* bestil* beställ* bokning*
  bokad ordre* tilaus* osto* varaus* zakup* zamów* rezerw* objedn* nákup* *rendelés* vásárl* foglal* sipariş* satış*
  заказ* покупк* оплат* продаж* брон* 订 訂 购 購 下单 支付 付款 注文 予約 申込 決済 주문 예매 예약 구매 결제`);

export const PERFORMING =
  new Words(`start* begin* *event* show showtime showing perform* visit screening session concert
  match game fixture film movie production play curtain doors kickoff *vorstellung* *veranstaltung* *aufführung*
  *termin spieltag konzert* besuch* début séance représentation spectacle événement inicio función sesión
  espectáculo inizio spettacolo replica aanvang* *voorstelling* evenement* sessão espetáculo *föreställning*
  *forestilling* esity* näytö* tapahtum* seans* spektakl* wydarzeni* představení előadás* etkinlik* gösteri*
  начало сеанс* спектакл* мероприяти* 场次 場次 演出 开始 開始 開演 公演 上映 공연 상영 회차`);

export const PLACE =
  new Words(`venue hall screen auditorium theatre theater cinema room store location *saal* salle
  sala zaal`);

/** Moments that are neither an order's nor its performance's. */
export const OTHER_TIMES =
  new Words(`*birth* dob born since updat* modif* chang* edited last expir* due deadline until
  end ends finish* enddat* endzeit* check-in checked scan* print* export* sent deliver* dispatch* shipp* payout release*
  *geburt* geändert ende naissance fin nacimiento nascita geboorte* 生日 生年 更新 終了 结束 생년`);

export const CANCELLED =
  new Words(`cancel *cancelled* *canceled* cancelation cancellation* cancelad* cancellat* refund
  *refunded* void *voided* *expired* *failed* *declined* *deleted* abandon* not-attending returned reversed
  chargeback charged-back rejected timed-out *storn* *erstattet* erstattung rückerstattung *abgelaufen* abgebrochen
  *annul* rembours* expiré* anulad* anulat* anulow* anulación reembols* devuelto caducad* expirad* estornad*
  rimbors* scadut* terugbetaald verlopen avbok* avbest* afbest* makuler* återbetal* refunder* peruttu peruutettu
  hyvitetty palautettu zwrócon* zwrot zrušen* vrácen* törölve lemondva visszatérít* iptal* iade dibatalkan
  ακυρ* *отмен* возврат* возвращ* скасов* 取消 退款 退票 作废 キャンセル 払戻 払い戻 返金 취소 환불`);

/** These leave an order, or some of it, standing. */
export const NOT_QUITE =
  new Words(`*partial* partly part teil teilweise teilstorn* teilerstatt* teilrück* partiel* parcial* parzial* gedeeltelijk delvis
  częściow* частичн* 部分 一部 부분 uncancel* unrefunded refund-request* refund-denied
  refund-declined refund-failed refund-rejected`);

/** Words that may stand beside a mark of cancellation and change nothing. */
export const BESIDE_A_MARK =
  new Words(`order booking ticket payment is was fully full in by customer user admin auto
  voll vollständig bestellung commande pedido`);

export const DONE =
  new Words(`paid complete* confirm* ok success* succeeded done full fully total processed approved
  valid active sold booked held issued attending attended checked-in captured settled fulfilled bezahlt bestätigt
  abgeschlossen payé* pagad* pagat* pago betaald оплачен* 已支付 已完成 完了 완료`);

/** A column whose failures and cancellations are not the order's. */
export const SIDE_MATTERS =
  new Words(`mail email sms newsletter marketing deliver* print* scan* sync* member* subscription
  voucher coupon card *insurance* *versicherung* protect* policy terms fee fees deadline until allowed eligible free
  marital title`);

/** A flag under such a header is no for an order that does not stand. */
export const STANDING = new Words(
  'is valid active gültig aktiv valide actif válido activo attivo geldig actief 有效 有効',
);

/** A date under such a header is still to come, though the header may also speak of cancelling. */
export const DEADLINE =
  new Words(`expires expire expiry expiration expiring expira expiración cancels cancel-by
  cancel-after auto-cancel* until deadline due before ablauf* *frist scadenza verloopt 期限`);

export const HELD = new Words('held hold option* pending reserv* provisional unpaid');
