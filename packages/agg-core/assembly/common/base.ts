// The build adds this to every module.

/** The end of the module's own constants. */
export const dataEnd: usize = __heap_base;
