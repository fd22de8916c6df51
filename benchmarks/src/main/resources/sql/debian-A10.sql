WITH RECURSIVE needs(x, y) AS (
  SELECT s, o FROM depends
  UNION
  SELECT x, o FROM needs JOIN depends ON s = y)
SELECT y, count(*) AS n FROM needs GROUP BY y ORDER BY n DESC, y LIMIT 20
