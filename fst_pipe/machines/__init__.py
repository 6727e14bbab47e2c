"""Running compiled FSTs on strings. Labels are Unicode code points."""
