import type { Column } from '../sheets/column';
import { Vocabulary } from '../sheets/headers';
import type { Records } from '../sheets/records';

export const LOG_HEADERS = {
  size: `size group-size party-size quantity qty ticket-quantity ticket-qty tickets ticket-count number-of-tickets
    no-of-tickets tickets-sold total-tickets seats seat-count number-of-seats no-of-seats seats-booked people
    number-of-people persons guests attendees admissions pax party count positions
    anzahl menge größe groesse gruppengröße personen karten plätze quantité taille billets places personnes
    nombre-de-places nombre-de-billets cantidad tamaño entradas boletos personas quantità biglietti persone posti
    aantal kaarten quantidade bilhetes ingressos pessoas antal antall ilość liczba liczba-biletów počet количество
    人数 人數 数量 數量 张数 張數 票数 票數 枚数 인원 인원수 수량 매수`,
  order: `order order-id order-code booking booking-id booking-reference reservation reservation-id transaction
    transaction-id purchase purchase-id confirmation basket cart invoice receipt reference
    bestellung bestell bestellcode buchung buchungs auftrag auftrags commande réservation pedido orden reserva
    ordine prenotazione bestelling boeking reservering encomenda bokning ordre zamówienie zamówienia objednávka
    заказ заказа 订单 訂單 注文 予約 受付 주문 예매 예약`,
  at: `at order-date-time order-date ordered-at ordered purchase-date purchased-at purchased date-of-purchase
    booking-date booked-at booked sale-date sold-at sold-date date-sold transaction-date requested-at created-at
    created date-created timestamp date-time date
    bestelldatum buchungsdatum kaufdatum verkaufsdatum zeitpunkt datum date-de-commande date-d'achat
    fecha-de-compra fecha-del-pedido fecha data-ordine data-acquisto besteldatum data dato дата
    下单时间 订单时间 購買時間 訂購時間 购买时间 注文日時 購入日時 注文日 購入日 日時 日期 주문일시 예매일시 구매일시 주문일 일시 날짜`,
  time: `order-time purchase-time booking-time sale-time transaction-time time when
    bestellzeit uhrzeit zeit heure hora ora tijd tid godzina čas время 时间 時間 時刻 시간`,
  sale: `sale sale-id performance performance-id showing screening screening-id showtime-id session session-id
    show show-id event event-id event-slug event-title production concert match film movie
    vorstellung veranstaltung séance représentation spectacle événement función sesión evento spettacolo
    voorstelling evenement föreställning wydarzenie представление мероприятие 场次 場次 演出 活动 活動 公演 공연 회차`,
  saleDate: `event-date performance-date show-date event-start event-start-date showtime screening-date session-date
    veranstaltungsdatum termin date-de-l'événement fecha-del-evento data-evento 演出时间 演出日期 公演日 公演日時 공연일 공연일시`,
  saleTime: 'event-time performance-time event-start-time start-time beginn 開演時間',
  status: `order-status booking-status status attendee-status ticket-status payment-status state
    bestellstatus statut état estado stato статус 订单状态 状态 狀態 ステータス 状態 상태`,
  category: `price-category seat-category category price-zone price-level price-band price-tier price-class seat-class
    preiskategorie preisgruppe preisstufe kategorie catégorie categoría prijscategorie kategori kategoria категория
    票档 票檔 席種 좌석등급`,
  item: `ticket-type item lineitem line-item product article ticket price-type item-type product-type ticket-class
    description artikel produkt ticketart kartenart produit artículo producto articolo prodotto tipo-de-entrada
    type-de-billet 商品 券種 票种 票種 상품`,
};

export const LOG_VOCABULARY = new Vocabulary(LOG_HEADERS);

export type LogRole = keyof typeof LOG_HEADERS;
export type Log = Records<LogRole>;

/** Those that together tell one sale from another. */
export function saleColumnsOf({ columns: { sale, saleDate, saleTime } }: Log): Column[] {
  return [sale, saleDate, saleTime].filter((column) => column !== undefined);
}
