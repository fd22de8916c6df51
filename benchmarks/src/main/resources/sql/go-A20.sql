WITH RECURSIVE edge AS MATERIALIZED (SELECT s, o FROM subClassOf UNION SELECT s, o FROM part_of),
above(x, a) AS (
  SELECT s, o FROM edge
  UNION
  SELECT x, o FROM above JOIN edge ON s = a)
SELECT x, count(*) AS n FROM above GROUP BY x HAVING count(*) > 60
