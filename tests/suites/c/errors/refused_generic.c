// Valid C that is refused: _Generic.
int n = _Generic(1, int: 1, default: 0); // error
