// Valid C that is refused: _Alignas.
_Alignas(16) int n; // error
