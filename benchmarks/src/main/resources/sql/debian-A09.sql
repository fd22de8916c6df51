WITH RECURSIVE needs(x, y) AS (
  SELECT s, s FROM section WHERE o = {games}
  UNION
  SELECT x, o FROM needs JOIN depends ON s = y)
SELECT x, sum(n) AS total FROM needs JOIN installedSize ON s = y GROUP BY x ORDER BY total DESC, x LIMIT 20
