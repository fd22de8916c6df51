-- One search for both sections, from all of their packages at once.
WITH RECURSIVE needed(kind, lib) AS (
  SELECT section.o, depends.o FROM section JOIN depends USING (s) WHERE section.o IN ({science}, {graphics})
  UNION
  SELECT kind, o FROM needed JOIN depends ON s = lib)
SELECT lib FROM needed JOIN section ON s = lib WHERE o = {libs} GROUP BY lib HAVING count(*) = 2
