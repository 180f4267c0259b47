%expect 1
%expect-rr 2
%%
Top -> String:
      'if' Top { format!("if({})", $2) }
    | 'if' Top 'else' Top { format!("if({}, {})", $2, $4) }
    | Late ';' { $1 }
    | Early ';' { $1 }
    | Late '.' { $1 }
    | Early '.' { $1 }
    ;
Early -> String: 'x' { "early".into() };
Late -> String: 'x' { "late".into() };
