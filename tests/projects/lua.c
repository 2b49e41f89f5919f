// Runs the Lua script that the first argument names, or standard input. The crate lua-src has the library, but no `main`.
#include <stdio.h>

#include "lauxlib.h"
#include "lua.h"
#include "lualib.h"

int main(int argc, char **argv) {
    lua_State *state = luaL_newstate();
    luaL_openlibs(state);
    lua_newtable(state);
    for (int i = 1; i < argc; i++) {
        lua_pushstring(state, argv[i]);
        lua_rawseti(state, -2, i - 1);
    }
    lua_setglobal(state, "arg");
    int failed = luaL_dofile(state, argc > 1 ? argv[1] : NULL);
    if (failed) fprintf(stderr, "lua: %s\n", luaL_tolstring(state, -1, NULL));
    lua_close(state);
    return failed;
}
