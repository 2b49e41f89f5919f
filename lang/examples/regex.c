/* Regular expressions matched by derivatives: consuming a character turns a
   pattern into the pattern for the rest of the text.
   Syntax: literals . [a-z] [^a-z] ( ) | * + ? and backslash to quote. */
#include <assert.h>
#include <stdio.h>
#include <string.h>

typedef const struct re *Re;
struct re {
	enum { Never, Empty, Set, Seq, Alt, Star } op;
	Re l, r;
	unsigned char set[32];
};

static const struct re never = {Never}, empty = {Empty};
static struct re pool[4000];
static int npool;
static const char *src;

static struct re *
node(int op, Re l, Re r)
{
	assert(npool < (int)(sizeof pool / sizeof pool[0]));
	pool[npool] = (struct re){op, l, r};
	return &pool[npool++];
}

/* seq and alt simplify as they build, which keeps derivatives small */
static Re
seq(Re l, Re r)
{
	if(l == &never || r == &never)
		return &never;
	return l == &empty ? r : r == &empty ? l : node(Seq, l, r);
}

static Re
alt(Re l, Re r)
{
	return l == &never || l == r ? r : r == &never ? l : node(Alt, l, r);
}

static Re choice(void);

static Re
atom(void)
{
	struct re *n;
	int c, hi, negate;

	if((c = *src++) == '('){
		Re inner = choice();
		assert(*src == ')');
		src++;
		return inner;
	}
	n = node(Set, 0, 0);
	if(c == '.')
		memset(n->set, 0xff, sizeof n->set);
	else if(c == '['){
		src += negate = *src == '^';
		while((c = hi = *src++) != ']'){
			if(*src == '-')
				hi = src[1], src += 2;
			for(; c <= hi; c++)
				n->set[c>>3] |= 1 << (c&7);
		}
		for(c = 0; negate && c < 32; c++)
			n->set[c] ^= 0xff;
	}else{
		if(c == '\\')
			c = *src++;
		n->set[c>>3] |= 1 << (c&7);
	}
	return n;
}

static Re
repeat(void)
{
	for(Re r = atom();; src++)
		switch(*src){
		case '*': r = node(Star, r, 0); break;
		case '+': r = seq(r, node(Star, r, 0)); break;
		case '?': r = alt(r, &empty); break;
		default: return r;
		}
}

static Re
choice(void)
{
	Re r = &empty;

	while(*src && *src != '|' && *src != ')')
		r = seq(r, repeat());
	if(*src != '|')
		return r;
	src++;
	return alt(r, choice());
}

/* does r match the empty text? */
static int
nullable(Re r)
{
	switch(r->op){
	case Seq: return nullable(r->l) && nullable(r->r);
	case Alt: return nullable(r->l) || nullable(r->r);
	default: return r->op == Empty || r->op == Star;
	}
}

static Re
derive(Re r, unsigned char c)
{
	switch(r->op){
	case Set: return r->set[c>>3] >> (c&7) & 1 ? &empty : &never;
	case Seq: return alt(seq(derive(r->l, c), r->r), nullable(r->l) ? derive(r->r, c) : &never);
	case Alt: return alt(derive(r->l, c), derive(r->r, c));
	case Star: return seq(derive(r->l, c), r);
	default: return &never;
	}
}

int
main(void)
{
	static char *cases[][5] = {
		{"(a|b)*abb", "abb", "babaabb", "abab"},
		{"-?[0-9]+(\\.[0-9]+)?", "42", "-3.14", "1."},
		{"\"[^\"]*\"", "\"\"", "\"a b\"", "\"a\"b\""},
		{"colou?r.*", "color", "colourful", "colr"},
		{"(ab|)(c+d)*", "", "abccdcd", "abd"},
	};

	for(size_t i = 0; i < sizeof cases / sizeof *cases; i++)
		for(char **text = cases[i] + 1; *text; text++){
			npool = 0;
			src = cases[i][0];
			Re r = choice();
			for(char *s = *text; *s; s++)
				r = derive(r, *s);
			printf("%-22s %-10s %s\n", cases[i][0], *text, nullable(r) ? "yes" : "no");
		}
	return 0;
}
