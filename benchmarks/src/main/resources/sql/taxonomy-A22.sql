WITH RECURSIVE insect(x) AS (
  SELECT s FROM subClassOf WHERE o = {http://example.org/tax/50557}
  UNION
  SELECT s FROM insect JOIN subClassOf ON o = x),
below(top, x) AS (
  SELECT x, subClassOf.s FROM insect JOIN rank ON rank.s = x JOIN subClassOf ON subClassOf.o = x WHERE rank.o = {order}
  UNION
  SELECT top, s FROM below JOIN subClassOf ON o = x)
SELECT top AS "order", count(*) AS n FROM below JOIN rank ON s = x WHERE o = {species} GROUP BY top
