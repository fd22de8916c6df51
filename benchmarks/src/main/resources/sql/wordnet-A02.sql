WITH RECURSIVE above(x, c) AS (
  SELECT s, o FROM hypernym
  UNION
  SELECT x, o FROM above JOIN hypernym ON s = c)
SELECT c, count(*) AS n FROM above GROUP BY c ORDER BY n DESC, c LIMIT 20
