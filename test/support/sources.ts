import { formatOfName } from '../../server/src/core/formats/detect';
import { sourceOfBytes } from '../../server/src/core/sources/source';
import { readBytes } from '../../server/src/hosts/node/disk';
import { Document } from '../../server/src/service/documents/document';

export const readSource = (path, options = {}) => sourceOfBytes(path, readBytes(path), options);

export function openDocument(name, text) {
  const document = new Document(`file:///${name}`, 1, text, formatOfName(name));
  document.setOptions({});
  return document;
}
