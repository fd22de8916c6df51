WITH RECURSIVE fungus(x) AS (
  SELECT {http://example.org/tax/4751}
  UNION
  SELECT s FROM fungus JOIN subClassOf ON o = x)
SELECT o AS rank, count(*) AS n FROM fungus JOIN rank ON s = x GROUP BY o
