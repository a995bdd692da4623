export { default as isDeepEqual } from 'fast-deep-equal';
