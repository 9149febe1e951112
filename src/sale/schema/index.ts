export * from './answers';
export * from './changes';
export {
  allocationNameSchema,
  type BookedSeat,
  bookedSeatSchema,
  customerSchema,
  holdSecondsSchema,
  idSchema,
} from './fields';
export * from './requests';
