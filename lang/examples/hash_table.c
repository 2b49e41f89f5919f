/*
 * A string-keyed hash table with linear probing. Removal shifts later
 * entries back, so the table needs no tombstones.
 */
#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct slot {
	char *key;
	uint64_t hash;
	int value;
};

struct table {
	struct slot *slots;
	size_t mask;		/* the capacity, a power of two, less one */
	size_t used;
};

#define for_each_slot(s, t) \
	for (struct slot *s = (t)->slots; s <= (t)->slots + (t)->mask; s++) \
		if (s->key)

static uint64_t fnv1a(const char *key)
{
	uint64_t hash = 0xcbf29ce484222325ULL;

	while (*key)
		hash = (hash ^ (uint8_t)*key++) * 0x100000001b3ULL;
	return hash;
}

static struct table table_new(size_t capacity)
{
	struct table t = { calloc(capacity, sizeof(struct slot)), capacity - 1, 0 };

	assert(t.slots);
	return t;
}

/* The slot that holds the key, or the empty one where it belongs. */
static struct slot *probe(const struct table *t, const char *key)
{
	uint64_t hash = fnv1a(key);

	for (size_t i = hash;; i++) {
		struct slot *s = &t->slots[i & t->mask];

		if (!s->key || (s->hash == hash && !strcmp(s->key, key)))
			return s;
	}
}

static void grow(struct table *t)
{
	struct table bigger = table_new(2 * (t->mask + 1));

	for_each_slot(s, t)
		*probe(&bigger, s->key) = *s;
	bigger.used = t->used;
	free(t->slots);
	*t = bigger;
}

static void table_put(struct table *t, const char *key, int value)
{
	struct slot *s;

	if (4 * t->used >= 3 * t->mask)
		grow(t);
	s = probe(t, key);
	if (!s->key) {
		s->key = malloc(strlen(key) + 1);
		assert(s->key);
		s->hash = fnv1a(strcpy(s->key, key));
		t->used++;
	}
	s->value = value;
}

static bool table_remove(struct table *t, const char *key)
{
	size_t hole = probe(t, key) - t->slots, i = hole;

	if (!t->slots[hole].key)
		return false;
	free(t->slots[hole].key);
	while (t->slots[i = (i + 1) & t->mask].key) {
		/* An entry may move back as far as its home slot. */
		if (((i - t->slots[i].hash) & t->mask) >= ((i - hole) & t->mask)) {
			t->slots[hole] = t->slots[i];
			hole = i;
		}
	}
	t->slots[hole].key = NULL;
	t->used--;
	return true;
}

static const char *key_of(int n)
{
	static char key[24];

	snprintf(key, sizeof(key), "key-%04d", n);
	return key;
}

int main(void)
{
	struct table t = table_new(8);
	int removed = 0;
	long sum = 0;

	for (int i = 0; i < 2000; i++)
		table_put(&t, key_of(i * 7 % 1500), i);
	printf("%zu keys in %zu slots\n", t.used, t.mask + 1);
	for (int i = 0; i < 2000; i += 3)
		removed += table_remove(&t, key_of(i));
	printf("%d removed, %zu left\n", removed, t.used);
	for (int i = 0; i < 1500; i += 211) {
		const struct slot *s = probe(&t, key_of(i));

		if (s->key)
			printf("%s = %4d, hash %016llx\n", s->key, s->value, (unsigned long long)s->hash);
		else
			printf("%s is absent\n", key_of(i));
	}
	for_each_slot(s, &t) {
		sum += s->value;
		free(s->key);
	}
	free(t.slots);
	printf("sum of values %ld\n", sum);
	return 0;
}
