"""For those who write grammars: their tests, the reasons for a result, and a first project."""
