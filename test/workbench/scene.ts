import type { Workbench } from './workbench';

export interface Scene {
  name: string;
  /** The example that the window opens with. */
  file: string;
  /** Only these go into docs/images. */
  isInDocs: boolean;
  arrange(window: Workbench): Promise<void>;
}
