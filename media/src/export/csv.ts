export { toCsv } from '../../../server/src/protocol/csv';
