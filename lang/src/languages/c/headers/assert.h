/* No guard: each inclusion looks at NDEBUG afresh. */
#undef assert
#ifdef NDEBUG
#define assert(e) ((void)0)
#else
void __assertion_failed(const char *, const char *, int);
#define assert(e) ((e) ? (void)0 : __assertion_failed(#e, __FILE__, __LINE__))
#endif
#define static_assert _Static_assert
