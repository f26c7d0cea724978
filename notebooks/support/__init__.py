"""Code that one chapter needs, and that is too long for a cell. It is no part of tbkit."""
