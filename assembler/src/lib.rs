//! Assembly text to loadable programs.
