/* Natural numbers of several hundred digits, passed around by value. */
#include <assert.h>
#include <stdint.h>
#include <stdio.h>

#define BASE  1000000000u
#define LIMBS 48

/* Least significant limb first. Limbs from Used upwards are zero. */
typedef struct
{
    int      Used;
    uint32_t Limb[LIMBS];
} Big;

static void Append(Big *n, uint64_t carry)
{
    for (; carry != 0; carry /= BASE)
    {
        assert(n->Used < LIMBS);
        n->Limb[n->Used++] = (uint32_t)(carry % BASE);
    }
}

static Big Trim(Big n)
{
    while (n.Used > 0 && n.Limb[n.Used - 1] == 0)
        n.Used--;
    return n;
}

static Big From(uint64_t value)
{
    Big n = { 0 };
    Append(&n, value);
    return n;
}

static Big Add(Big a, Big b)
{
    uint32_t carry = 0;
    if (a.Used < b.Used)
        a.Used = b.Used;
    for (int i = 0; i < a.Used; i++)
    {
        a.Limb[i] += b.Limb[i] + carry;
        if ((carry = a.Limb[i] >= BASE) != 0)
            a.Limb[i] -= BASE;
    }
    Append(&a, carry);
    return a;
}

static Big Multiply(Big a, Big b)
{
    Big product = { a.Used + b.Used };
    assert(product.Used <= LIMBS);
    for (int i = 0; i < a.Used; i++)
    {
        uint64_t carry = 0;
        for (int j = 0; j < b.Used; j++)
        {
            carry += (uint64_t)a.Limb[i] * b.Limb[j] + product.Limb[i + j];
            product.Limb[i + j] = carry % BASE;
            carry /= BASE;
        }
        product.Limb[i + b.Used] = carry;
    }
    return Trim(product);
}

/* Rounds down. */
static Big Divide(Big n, uint32_t divisor)
{
    uint64_t rest = 0;
    for (int i = n.Used; i-- > 0; rest %= divisor)
    {
        rest = rest * BASE + n.Limb[i];
        n.Limb[i] = rest / divisor;
    }
    return Trim(n);
}

static Big Power(Big base, unsigned exponent)
{
    if (exponent == 0)
        return From(1);
    Big half = Power(base, exponent / 2), square = Multiply(half, half);
    return exponent & 1 ? Multiply(square, base) : square;
}

static void Print(const char *label, Big n)
{
    printf("%s = %u", label, n.Used ? n.Limb[--n.Used] : 0);
    while (n.Used > 0)
        printf("%09u", n.Limb[--n.Used]);
    printf("\n");
}

int main(void)
{
    Big factorial = From(1), fibonacci[2] = { From(0), From(1) }, e = From(0);

    for (int i = 2; i <= 100; i++)
        factorial = Multiply(factorial, From(i));
    Print("100!", factorial);

    for (int i = 2; i <= 500; i++)
        fibonacci[i % 2] = Add(fibonacci[0], fibonacci[1]);
    Print("F(500)", fibonacci[0]);
    Print("2^521", Power(From(2), 521));

    /* Three guard digits absorb the rounding of the terms. */
    Big term = Power(From(10), 103);
    for (uint32_t k = 1; term.Used != 0; term = Divide(term, k++))
        e = Add(e, term);
    Print("e * 10^100", Divide(e, 1000));
    return 0;
}
