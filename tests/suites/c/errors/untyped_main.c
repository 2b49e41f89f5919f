main() { // error
    return 0;
}
