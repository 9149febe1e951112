import { findRedisBinary } from '../../src/store/launcher/binary';
import { recordQuickStart } from './quick-start';

/** What is done once, rather than in every test file. That includes fetching Redis, if it has to be fetched. */
export default async function setUp() {
  await findRedisBinary(console.error);
  recordQuickStart();
}
