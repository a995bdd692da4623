/** The build compiles `server/kernels/vectors.ts` to this module. */
declare module '#vectors' {
  export const code: Uint8Array;
}

/** TypeScript declares WebAssembly only with the browser's library, which the server must not see. */
declare namespace WebAssembly {
  class Memory {
    constructor(pages: { initial: number; maximum: number; shared: true });
    readonly buffer: SharedArrayBuffer;
    grow(pages: number): number;
  }
  class Module {
    constructor(code: Uint8Array);
  }
  class Instance {
    constructor(module: Module, imports: object);
    readonly exports: unknown;
  }
}
