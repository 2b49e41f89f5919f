// Valid C that is refused: wide strings.
const void *text = L"wide"; // error
