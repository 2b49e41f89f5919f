// Valid C that is refused: bit-fields.
struct flags {
    unsigned ready : 1; // error
};
