<?xml version="1.0" encoding="UTF-8"?>
<!-- Copies a page that Workbench has rendered, and adds to it. PageFacts writes the document "facts". -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns="http://www.w3.org/1999/xhtml" xmlns:h="http://www.w3.org/1999/xhtml"
    xmlns:sparql="http://www.w3.org/2005/sparql-results#" exclude-result-prefixes="h sparql">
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
    </head>
  </xsl:template>

  <!-- A link out to a resource, whose IRI is anyone's data and could be javascript:… -->
  <xsl:template match="h:a[@class='resourceURL']">
    <xsl:if test="starts-with(@href, 'http:') or starts-with(@href, 'https:') or starts-with(@href, 'ftp:')
        or starts-with(@href, 'mailto:')">
      <xsl:call-template name="copy"/>
    </xsl:if>
  </xsl:template>

  <!-- A read-only server does not offer what it would refuse. Workbench's script needs the hidden controls. -->

  <xsl:template match="h:div[@id='navigation']//h:li[h:a[@href='../NONE/server' or @href='create' or @href='delete']
      or (not(h:a) and h:ul/h:li/h:a[@href='update' or @href='information'])] | h:td/h:a[@href='../NONE/server']
      | h:input[@id='save' or @id='query-name' or @id='save-private']">
    <xsl:copy>
      <xsl:apply-templates select="@*"/>
      <xsl:if test="$page/@read-only = 'true'"><xsl:attribute name="style">display: none</xsl:attribute></xsl:if>
      <xsl:apply-templates/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="h:td[h:input/@id='save-private']/text()">
    <xsl:if test="$page/@read-only != 'true' or following-sibling::h:input"><xsl:value-of select="."/></xsl:if>
  </xsl:template>

  <!-- New repository -->

  <xsl:template match="h:select[@id='type']">
    <select>
      <xsl:apply-templates select="@*|node()"/>
      <xsl:if test="not(ancestor::h:form/@method = 'post')">
        <xsl:for-each select="$page/type">
          <option value="{@id}"><xsl:value-of select="@name"/></option>
        </xsl:for-each>
      </xsl:if>
    </select>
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

  <!-- Explore and Types -->

  <xsl:template match="h:h1[@id='title_heading']">
    <xsl:call-template name="copy"/>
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

  <!-- Download. Workbench's script would put the query into the address, and refuses if it is long. -->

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

  <xsl:template match="h:form[@action='query']//h:tr[h:td/h:textarea[@id='query']]">
    <xsl:if test="$page/example">
      <tr>
        <th><label for="epp-examples">Examples</label></th>
        <td>
          <select id="epp-examples">
            <option value="">Choose a query…</option>
            <xsl:for-each select="$page/example">
              <option value="{@text}"><xsl:value-of select="@name"/></option>
            </xsl:for-each>
          </select>
        </td>
      </tr>
    </xsl:if>
    <xsl:call-template name="copy"/>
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
        <xsl:for-each select="$page/submitted">
          <input type="hidden" id="epp-submitted" value="{@text}"/>
        </xsl:for-each>
        <script src="../../epp/mode.js"/>
        <script src="../../epp/editor.js"/>
      </xsl:if>
    </body>
  </xsl:template>
</xsl:stylesheet>
