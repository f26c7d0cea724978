"""Speed, measured side by side. Each module offers `measure()`; run them with `make bench`."""
