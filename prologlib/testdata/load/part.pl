part(included).
