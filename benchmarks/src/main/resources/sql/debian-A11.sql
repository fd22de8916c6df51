WITH RECURSIVE edge AS MATERIALIZED (SELECT s, o FROM depends UNION ALL SELECT s, o FROM preDepends),
reached(x) AS (
  SELECT s FROM edge WHERE o = {http://example.org/deb/pkg/libssl3}
  UNION
  SELECT s FROM reached JOIN edge ON o = x)
SELECT o AS section, count(*) AS n FROM reached JOIN section ON s = x GROUP BY o
