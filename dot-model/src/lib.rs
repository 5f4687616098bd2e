//! DOT graphs with typed attributes, measured shapes and layouts.
