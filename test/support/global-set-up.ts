import { findRedisBinary } from '../../src/store/launcher/binary';

/** Fetches Redis once, if it has to be fetched, rather than in every test file. */
export default async function setUp() {
  await findRedisBinary(console.error);
}
