WITH RECURSIVE below(x) AS (
  SELECT s FROM hypernym WHERE o = {http://example.org/wn/n00015568}
  UNION
  SELECT s FROM below JOIN hypernym ON o = x)
SELECT x, o AS name FROM below JOIN label ON s = x
