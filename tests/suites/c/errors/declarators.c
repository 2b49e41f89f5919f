// Types that cannot be derived.
int returns_array(void)[2]; // error
int returns_function(void)(void); // error
int functions[2](void); // error
void voids[2]; // error
int negative[-1]; // error
int empty[0]; // error
int fractional[1.5]; // error
int open_rows[2][]; // error
int late_void(int, void); // error
int unnamed(int) { return 0; } // error
