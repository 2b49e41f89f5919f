int n = 3;
int global[n]; // error
void f(int k) {
    static int lasting[k]; // error
    int filled[k] = { 1 }; // error
    int real[1.5 * k]; // error
    struct { int member[k]; } s; // error
    int starred[*]; // error
    goto inside; // error
    {
        int a[k];
    inside:
        a[0] = 1;
    }
    switch (k) {
        int b[k];
    case 1: // error
        break;
    }
}
