<?xml version="1.0" encoding="UTF-8"?>
<!-- Copies a page that Workbench has rendered, and adds to it. PageFacts writes the document "facts". -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns="http://www.w3.org/1999/xhtml" xmlns:h="http://www.w3.org/1999/xhtml"
    xmlns:sparql="http://www.w3.org/2005/sparql-results#" exclude-result-prefixes="h sparql">
  <xsl:include href="epp:query-page.xsl"/>
  <xsl:output method="xml"/>

  <xsl:variable name="page" select="document('facts')/page"/>

  <xsl:template match="@*|node()" name="copy">
    <xsl:copy>
      <xsl:apply-templates select="@*|node()"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="h:head">
    <head>
      <xsl:apply-templates/>
      <link rel="stylesheet" href="../../epp/pages.css"/>
      <xsl:if test="$page/@command = 'query'"><link rel="stylesheet" href="../../epp/query.css"/></xsl:if>
    </head>
  </xsl:template>

  <!-- A link out to a resource, whose IRI is anyone's data and could be javascript:… -->
  <xsl:template match="h:a[@class='resourceURL']">
    <xsl:if test="starts-with(@href, 'http:') or starts-with(@href, 'https:') or starts-with(@href, 'ftp:')
        or starts-with(@href, 'mailto:')">
      <xsl:call-template name="copy"/>
    </xsl:if>
  </xsl:template>

  <!-- A read-only server does not offer what it would refuse. -->

  <xsl:template match="h:div[@id='navigation']//h:li[h:a[@href='../NONE/server' or @href='create' or @href='delete']
      or (not(h:a) and h:ul/h:li/h:a[@href='update' or @href='information'])] | h:td/h:a[@href='../NONE/server']">
    <xsl:copy>
      <xsl:apply-templates select="@*"/>
      <xsl:if test="$page/@read-only = 'true'"><xsl:attribute name="style">display: none</xsl:attribute></xsl:if>
      <xsl:apply-templates/>
    </xsl:copy>
  </xsl:template>

  <!-- New repository -->

  <xsl:template match="h:select[@id='type']">
    <select>
      <xsl:apply-templates select="@*"/>
      <xsl:variable name="is-menu" select="not(ancestor::h:form/@method = 'post')"/>
      <xsl:apply-templates select="$page[$is-menu and @epp-serve = 'true']/type" mode="option"/>
      <xsl:apply-templates/>
      <xsl:apply-templates select="$page[$is-menu and @epp-serve != 'true']/type" mode="option"/>
    </select>
  </xsl:template>

  <xsl:template match="type" mode="option">
    <option value="{@id}"><xsl:value-of select="@name"/></option>
  </xsl:template>

  <xsl:template match="h:form[@action='create']">
    <xsl:choose>
      <xsl:when test="$page/form"><xsl:apply-templates select="$page/form" mode="form"/></xsl:when>
      <xsl:otherwise><xsl:call-template name="copy"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="form" mode="form">
    <xsl:if test="@refusal != ''">
      <p class="error" id="epp-refusal" role="alert"><xsl:value-of select="@refusal"/></p>
    </xsl:if>
    <form action="create" method="post">
      <input type="hidden" name="type" value="{@type}"/>
      <table class="dataentry epp-form">
        <tbody>
          <tr><th>Type</th><td><xsl:value-of select="@name"/></td><td/></tr>
          <xsl:apply-templates select="field" mode="form"/>
          <tr>
            <td/>
            <td>
              <input id="create" type="button" value="Create" onclick="checkOverwrite()"/>
              <a href="repositories">Cancel</a>
            </td>
          </tr>
        </tbody>
      </table>
    </form>
    <script src="../../scripts/create.js"/>
  </xsl:template>

  <xsl:template match="field" mode="form">
    <tr>
      <th><label for="{@id}"><xsl:value-of select="@label"/></label></th>
      <td>
        <xsl:choose>
          <xsl:when test="choice">
            <select id="{@id}" name="{@name}">
              <xsl:for-each select="choice">
                <option>
                  <xsl:if test="@value = ../@value"><xsl:attribute name="selected"/></xsl:if>
                  <xsl:value-of select="@value"/>
                </option>
              </xsl:for-each>
            </select>
          </xsl:when>
          <xsl:otherwise>
            <input type="{@input}" size="36" id="{@id}" name="{@name}" value="{@value}" placeholder="{@placeholder}"/>
          </xsl:otherwise>
        </xsl:choose>
      </td>
      <td class="epp-help">
        <xsl:if test="@withheld = 'true'"><strong>Enter this again. </strong></xsl:if>
        <xsl:value-of select="@help"/>
      </td>
    </tr>
  </xsl:template>

  <!-- Summary, Explore and Types -->

  <xsl:template match="h:h1[@id='title_heading']">
    <xsl:call-template name="copy"/>
    <xsl:for-each select="$page/notice"><p class="epp-notice"><xsl:value-of select="@text"/></p></xsl:for-each>
    <xsl:for-each select="$page/check">
      <div id="epp-check">
        <p>
          <xsl:value-of select="@verdict"/>
          <xsl:if test="not(@verdict)"><a href="summary?check=true">Check the data for contradictions</a></xsl:if>
        </p>
        <xsl:for-each select="contradiction"><pre><xsl:value-of select="@proof"/></pre></xsl:for-each>
      </div>
    </xsl:for-each>
    <xsl:if test="$page/@command = 'explore' or $page/@command = 'types'">
      <xsl:if test="starts-with(document('info')//sparql:binding[@name='server']/sparql:uri, 'http')">
        <p class="epp-inference">
          <label>
            <input type="checkbox" id="infer">
              <xsl:if test="$page/@infer = 'true'"><xsl:attribute name="checked"/></xsl:if>
            </input>
            Include inferred statements
          </label>
        </p>
        <script src="../../epp/inference.js"/>
      </xsl:if>
    </xsl:if>
  </xsl:template>

  <!-- Update. A box that is not ticked sends nothing, and of two values the last counts. -->

  <xsl:template match="h:form[@action='update']//h:input[@type='submit']">
    <xsl:if test="starts-with(document('info')//sparql:binding[@name='server']/sparql:uri, 'http')">
      <p class="epp-inference">
        <input type="hidden" name="infer" value="false"/>
        <label>
          <input type="checkbox" id="infer" name="infer" value="true">
            <xsl:if test="$page/@infer = 'true'"><xsl:attribute name="checked"/></xsl:if>
          </input>
          Include inferred statements in WHERE
        </label>
      </p>
    </xsl:if>
    <xsl:call-template name="copy"/>
  </xsl:template>

  <!-- Add. By default Workbench would put every statement of a file into a graph named file://C:/fakepath/… -->

  <xsl:template match="h:input[@id='useForContext']/@checked | h:form[@action='add']//h:input[@id='context']/@readonly"/>

  <xsl:template match="h:form[@action='add']//h:input[@id='context']">
    <input size="36" placeholder="Empty keeps the file's own graphs"><xsl:apply-templates select="@*"/></input>
  </xsl:template>

  <!-- Download from Workbench's own page of results. Its script would put the query into the address, and refuses if it is long. -->

  <xsl:template match="h:form[.//h:select[@id='Accept']][not(@action)]">
    <form action="query" method="post">
      <input type="hidden" name="action" value="exec"/>
      <input type="hidden" name="infer" value="{$page/@infer}"/>
      <xsl:for-each select="$page/reference">
        <input type="hidden" name="{@name}" value="{@value}"/>
      </xsl:for-each>
      <xsl:if test="not($page/reference[@name='ref'])">
        <input type="hidden" name="ref" value="text"/>
      </xsl:if>
      <xsl:apply-templates/>
    </form>
  </xsl:template>

  <xsl:template match="h:form[not(@action)]//h:input/@onclick[contains(., 'addGraphParam')]"/>

  <!-- The editors -->

  <xsl:template match="h:span[@id='queryString.errors' or @id='updateString.errors']">
    <xsl:variable name="message" select="concat(., $page/failure/@text)"/>
    <span role="alert">
      <xsl:apply-templates select="@*"/>
      <xsl:value-of select="$message"/>
      <xsl:if test="contains($message, 'epp:EppSail')">
        <xsl:value-of select="concat('&#10;Under New repository, choose a type such as “', $page/type/@name, '”.')"/>
      </xsl:if>
    </span>
  </xsl:template>

  <!-- A long query is posted, where a box that is not ticked would send nothing and so mean "true". -->
  <xsl:template match="h:input[@id='infer' and @type='checkbox']">
    <input type="hidden" name="infer" value="false"/>
    <xsl:call-template name="copy"/>
  </xsl:template>

  <!-- Workbench writes the repository's namespaces into this script unescaped. -->
  <xsl:template match="h:script[contains(., 'amespaces = {')]">
    <datalist id="epp-namespaces">
      <xsl:for-each select="document('namespaces')//sparql:result">
        <option label="{sparql:binding[@name='prefix']/sparql:literal}:"
            value="{sparql:binding[@name='namespace']/sparql:literal}"/>
      </xsl:for-each>
    </datalist>
  </xsl:template>

  <xsl:template match="h:body">
    <body>
      <xsl:apply-templates select="@*|node()"/>
      <xsl:if test=".//h:script[contains(@src, '/yasqe.')]">
        <xsl:for-each select="$page/submitted[1]">
          <input type="hidden" id="epp-submitted" value="{@text}"/>
        </xsl:for-each>
        <script src="../../epp/mode.js"/>
        <script src="../../epp/repository.js"/>
        <script src="../../epp/completion.js"/>
        <script src="../../epp/editor.js"/>
        <xsl:if test="$page/result/picture">
          <script src="../../epp/cytoscape/cytoscape.min.js"/>
          <script src="../../epp/layout.js"/>
          <script src="../../epp/picture.js"/>
        </xsl:if>
      </xsl:if>
    </body>
  </xsl:template>
</xsl:stylesheet>
