%grmtools{
    case_insensitive, !dot_matches_new_line, posix_escapes, ignore_whitespace,
    allow_wholeline_comments, size_limit: 1000000
}
// Keywords come first.
%%
ask "A"
// This is no "rule"
'.' "B"
\b "C"
[a-z] [0-9] "D"
-.*$ "E"
\s ;
