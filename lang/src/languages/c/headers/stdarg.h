#ifndef __STDARG_H
#define __STDARG_H
typedef char *va_list;
#define va_start(ap, last) ((void)((ap) = __builtin_varargs))
#define va_arg(ap, type) __builtin_va_arg(ap, type)
#define va_copy(to, from) ((void)((to) = (from)))
#define va_end(ap) ((void)(ap))
#endif
