export interface FileStat {
  /** A pipe or a device is `other`. */
  kind: 'file' | 'folder' | 'other';
  size: number;
  /** In milliseconds since 1970. */
  modifiedAt: number;
  /** It is equal for two names of one file. A file system without links has none. */
  id?: string;
}

export interface FolderEntry {
  name: string;
  /** Whether the entry itself is a folder. A link to a folder is not. */
  isFolder: boolean;
  /** Whether the entry itself is an ordinary file. */
  isFile: boolean;
  isLink?: boolean;
}

/**
 * Files by URI: a disk, or the file system of an editor in a browser. A method that fails throws a `UserError` with the
 * cause alone, such as “permission denied”, and the caller adds the file's name.
 */
export interface FileSystem {
  /** Follows links. It returns `undefined` if there is no such file. */
  stat(uri: string): Promise<FileStat | undefined>;
  list(folder: string): Promise<FolderEntry[]>;
  /** Reads a whole file, or only its first `maxBytes`. */
  read(uri: string, maxBytes?: number): Promise<Uint8Array>;
  /** Only a disk has this. It lets a job read a large folder one file at a time. */
  readSync?: (uri: string) => Uint8Array;
  /** Only a disk has this. It gives the folder that a relative path starts from. */
  currentFolder?: () => string;
  /** Writes all of the content or nothing. A string is written as UTF-8. */
  write(uri: string, content: string | Uint8Array): Promise<void>;
  /** Throws if `write` would fail. A long job calls this first, so that its work is not wasted. */
  checkWritable(uri: string): Promise<void>;
  remove(uri: string): Promise<void>;
  /** Creates a folder with its parents, unless it exists. */
  createFolder(uri: string): Promise<void>;
  /** Returns the URI of an existing file without symbolic links, so that a file has one URI under all its names. */
  resolveLinks(uri: string): Promise<string>;
}
