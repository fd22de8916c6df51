<?xml version="1.0" encoding="UTF-8"?>
<details xmlns="http://www.w3.org/1999/xhtml" id="epp-card">
  <summary>Path syntax</summary>
  <dl>
    <dt>:a/:b   :a|:b   ^:a</dt><dd>then, or, backwards</dd>
    <dt>:a*   :a+   :a?   :a{2,3}</dt><dd>repeated; each end counts once</dd>
    <dt>:a{{2,3}}</dt><dd>repeated; each way counts</dd>
    <dt>:a+ &amp; :b+   :a+ ~ :b+</dt><dd>by both; by the first but not the second</dd>
    <dt>:a &amp;&amp; T(_o &gt; 1)</dt><dd>a triple that passes a filter on _s, _p and _o</dd>
    <dt>:a &amp;&amp; TP(_o, :b+)</dt><dd>a triple from whose object a path leads on</dd>
    <dt>:a &amp;&amp; STATED</dt><dd>a triple that is stored, not only inferred</dd>
    <dt>(?p)+</dt><dd>the same predicate all the way</dd>
    <dt>PATH @n AS (:a/@n?/:b)</dt><dd>a named path, which may use itself</dd>
    <dt>SHORTEST { ?x :a+ ?y } …</dt><dd>a walk; also SHORTEST 3, ALL SHORTEST, ALL ACYCLIC, ALL TRAIL, ALL SIMPLE</dd>
    <dt>… STEPS (?i ?s ?p ?o)</dt><dd>a row for each triple; NODES (?i ?n) for each term. Both are drawn.</dd>
    <dt>… LENGTH ?n  WALK ?w  MAX 5</dt><dd>its length, its number, and a limit on its length</dd>
    <dt>… COST ?sum BY ?c { … }</dt><dd>the cheapest, where the group gives ?c for _s, _p and _o</dd>
    <dt>Ctrl-Enter   Ctrl-Space</dt><dd>run; complete a name</dd>
  </dl>
</details>
