"""Tools that read lattices to study a corpus. The engine imports none of them."""
