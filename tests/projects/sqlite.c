// Fills a database in a file, queries it, makes it fail in several ways, and opens it again.
#include <stdio.h>
#include <stdlib.h>

#include "sqlite3.h"

static sqlite3 *database;

static int print_row(void *unused, int count, char **values, char **names) {
    for (int i = 0; i < count; i++) printf("%s%c", values[i] ? values[i] : "NULL", i + 1 < count ? '|' : '\n');
    return 0;
}

static void execute(const char *sql) {
    char *message;
    if (sqlite3_exec(database, sql, print_row, NULL, &message) == SQLITE_OK) return;
    printf("error %d: %s\n", sqlite3_extended_errcode(database), message);
    sqlite3_free(message);
}

static void open_database(const char *name, int flags) {
    sqlite3_close(database);
    printf("open: %s\n", sqlite3_errstr(sqlite3_open_v2(name, &database, flags, NULL)));
}

static void halve(sqlite3_context *context, int count, sqlite3_value **values) {
    if (sqlite3_value_int(values[0]) % 2) sqlite3_result_error(context, "odd", -1);
    else sqlite3_result_int(context, sqlite3_value_int(values[0]) / 2);
}

static void fill(int rows) {
    sqlite3_stmt *insert;
    unsigned long seed = 1;
    execute("BEGIN");
    sqlite3_prepare_v2(database, "INSERT INTO sale(customer, item, price) VALUES (?, printf('item %04x', ?), ?)", -1, &insert, NULL);
    for (int i = 0; i < rows; i++) {
        seed = seed * 48271 % 2147483647;
        sqlite3_bind_int(insert, 1, seed % 1000 + 1);
        sqlite3_bind_int(insert, 2, seed / 1000 % 5000);
        sqlite3_bind_double(insert, 3, seed % 9973 / 16.0);
        if (sqlite3_step(insert) != SQLITE_DONE) exit(1);
        sqlite3_reset(insert);
    }
    sqlite3_finalize(insert);
    execute("COMMIT");
}

int main(void) {
    open_database("shop.db", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
    execute("PRAGMA foreign_keys = ON; PRAGMA synchronous = OFF; PRAGMA temp_store = MEMORY;"
            "CREATE TABLE customer(id INTEGER PRIMARY KEY, name TEXT UNIQUE, visits INTEGER DEFAULT 0);"
            "CREATE TABLE sale(id INTEGER PRIMARY KEY, customer REFERENCES customer, item TEXT, price REAL CHECK (price >= 0));"
            "CREATE TRIGGER visit AFTER INSERT ON sale BEGIN UPDATE customer SET visits = visits + 1 WHERE id = new.customer; END;"
            "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1000)"
            "  INSERT INTO customer(name) SELECT 'customer ' || i FROM n");
    fill(120000);
    execute("CREATE INDEX by_item ON sale(item, price);"
            "SELECT name, visits, sum(price) FROM sale JOIN customer ON customer = customer.id GROUP BY name ORDER BY 3 DESC LIMIT 3;"
            "SELECT count(*), round(avg(a.price - b.price), 6) FROM sale a JOIN sale b USING (item) WHERE a.id % 5 = 0 AND a.id < b.id;"
            "SELECT max(running) FROM (SELECT sum(price) OVER (PARTITION BY customer ORDER BY id ROWS 5 PRECEDING) running FROM sale);"
            "SELECT count(DISTINCT item), length(group_concat(upper(item))) FROM sale WHERE item LIKE '%a_' OR item GLOB '*[0-3]f';"
            "SELECT json_group_array(json_object('id', id, 'price', price)) FROM sale WHERE id < 3;"
            "SELECT date('2024-02-28', '+2 days'), strftime('%s', '2000-01-01'), 1e308 * 10, 0.1 + 0.2, hex(zeroblob(2)), 7 / 0");

    sqlite3_create_function(database, "halve", 1, SQLITE_UTF8, NULL, halve, NULL, NULL);
    execute("SELEC 1");
    execute("SELECT absent FROM sale");
    execute("INSERT INTO customer(name) VALUES ('customer 7')");
    execute("INSERT INTO sale(customer, price) VALUES (5000, 1)");
    execute("UPDATE sale SET price = price - 1");
    execute("SELECT halve(id + 1) FROM sale");
    execute("SELECT abs(-9223372036854775807 - 1)");
    execute("BEGIN; DELETE FROM sale WHERE id % 2; SAVEPOINT half; DELETE FROM sale; ROLLBACK TO half; SELECT count(*) FROM sale; ROLLBACK");
    execute("PRAGMA synchronous = FULL; DELETE FROM sale WHERE id % 3 = 0; VACUUM");

    open_database("shop.db", SQLITE_OPEN_READONLY);
    execute("PRAGMA integrity_check; PRAGMA page_count; SELECT count(*), total(price) FROM sale; DELETE FROM sale");
    open_database("absent/shop.db", SQLITE_OPEN_READWRITE);
    FILE *file = fopen("shop.db", "r+b");
    fputs("no database", file);
    fclose(file);
    open_database("shop.db", SQLITE_OPEN_READWRITE);
    execute("SELECT * FROM sale");
    sqlite3_close(database);
    return remove("shop.db");
}
