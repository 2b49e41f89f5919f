// Only a live #error counts.
#if 0
#error skipped
#endif
#error reached // error
int n;
