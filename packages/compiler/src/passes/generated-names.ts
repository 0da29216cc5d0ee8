// Names that the lowering, the linker and the runtime agree on.

/** The variable through which generated code reaches the runtime. */
export const RUNTIME = '__stagesim';
/** The function that each loop calls at every turn. */
export const LOOP_CHECK = '__stagesim_loop';
/** The specifier by which a module imports itself. */
export const SELF = 'stagesim:self';
/** The prefix for the specifier of an `import lazy`. */
export const LAZY = 'stagesim:lazy:';
/** The prefix for the path of a file that needs no resolving. */
export const FILE = 'stagesim:file:';
/** The prefix for a specifier that the platform provides at run time. */
export const HOST = 'stagesim:host:';
/** The prefix for an error message, which the import throws in place of loading a module. */
export const BROKEN_IMPORT = 'stagesim:fault:';
