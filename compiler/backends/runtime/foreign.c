/* An import or an export goes by a name of ours, so that its types need not be spelt as a header or the
   compiler has them, and no macro can stand in its way. */
#if defined(__USER_LABEL_PREFIX__)
#define LZ_QUOTED(text) #text
#define LZ_EXPANDED(text) LZ_QUOTED(text)
#define LZ_SYMBOL(name) __asm__(LZ_EXPANDED(__USER_LABEL_PREFIX__) name)
#else
#define LZ_SYMBOL(name) __asm__(name)
#endif
