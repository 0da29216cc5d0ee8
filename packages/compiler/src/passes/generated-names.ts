// Names that the lowering, the linker and the runtime agree on.

/** The variable through which generated code reaches the runtime. */
export const RUNTIME = '__stagesim';
/** The function that each loop calls at every turn. */
export const LOOP_CHECK = '__stagesim_loop';
/** The importing module itself. */
export const SELF = 'stagesim:self';
/** Before the specifier of an `import lazy`. */
export const LAZY = 'stagesim:lazy:';
/** Before the path of a file that needs no resolving. */
export const FILE = 'stagesim:file:';
/** Before a specifier that the host answers for. */
export const HOST = 'stagesim:host:';
/** Before the message of an error that stands in for a module. */
export const FAULT = 'stagesim:fault:';
