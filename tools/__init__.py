"""Commands that maintain the book. They are no part of tbkit."""
