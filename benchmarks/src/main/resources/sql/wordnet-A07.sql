WITH RECURSIVE above(x, y) AS (
  SELECT s, o FROM hypernym
  UNION
  SELECT x, o FROM above JOIN hypernym ON s = y)
SELECT low.o AS a, high.o AS b, count(*) AS n
FROM above JOIN lexFile low ON low.s = x JOIN lexFile high ON high.s = y
WHERE low.o <> high.o
GROUP BY a, b
