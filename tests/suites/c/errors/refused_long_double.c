// Valid C that is refused: long double.
long double x; // error
