<?xml version="1.0" encoding="UTF-8"?>
<!-- The part of additions.xsl for forms. FormFacts describes the plugin's own, and what was entered in a refused one. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns="http://www.w3.org/1999/xhtml" xmlns:h="http://www.w3.org/1999/xhtml" exclude-result-prefixes="h">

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
    <form action="create" method="post">
      <input type="hidden" name="type" value="{@type}"/>
      <table class="dataentry epp-form">
        <tbody>
          <tr><th>Type</th><td><xsl:value-of select="@name"/></td><td/></tr>
          <xsl:apply-templates select="field" mode="form"/>
          <tr>
            <td/>
            <td>
              <input id="create" type="submit" value="Create"/>
              <a href="repositories">Cancel</a>
            </td>
          </tr>
        </tbody>
      </table>
    </form>
    <script src="../../scripts/create.js"/>
  </xsl:template>

  <!-- Settings -->

  <xsl:template match="form" mode="page">
    <p class="epp-help">
      <xsl:if test="count(field) = 1">This repository does not have the Extended Paths SAIL, whose settings would be here. </xsl:if>
      <xsl:text>The repository keeps running, and its data stays. The kind of store cannot be changed.</xsl:text>
    </p>
    <form action="settings" method="post" autocomplete="off">
      <table class="dataentry epp-form">
        <tbody>
          <xsl:apply-templates select="field" mode="form"/>
          <xsl:if test="field[@withheld = 'true']">
            <tr><td/><td><label><input type="checkbox" name="forget-secrets"/> Forget the stored login</label></td></tr>
          </xsl:if>
          <tr><td/><td><input id="apply" type="submit" value="Apply"/></td></tr>
        </tbody>
      </table>
    </form>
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
        <xsl:if test="@withheld = 'true' and $page/@command = 'create'"><strong>Enter this again. </strong></xsl:if>
        <xsl:if test="@withheld = 'true' and $page/@command = 'settings'"><strong>The stored one is not shown, and stays. </strong></xsl:if>
        <xsl:value-of select="@help"/>
      </td>
    </tr>
  </xsl:template>

  <!-- A refused form of Workbench's. A secret, a file and what Workbench has hidden do not come back. -->

  <xsl:template match="h:input[@type='text']">
    <xsl:variable name="name" select="@name"/>
    <input>
      <xsl:apply-templates select="@*"/>
      <xsl:for-each select="$page/entered[@name = $name]"><xsl:copy-of select="@value"/></xsl:for-each>
      <xsl:if test="@id = 'context' and $page/@command = 'add'">
        <xsl:attribute name="size">36</xsl:attribute>
        <xsl:attribute name="placeholder">Empty keeps the file's own graphs</xsl:attribute>
      </xsl:if>
    </input>
  </xsl:template>

  <xsl:template match="h:input[@type='radio' or @id='useForContext']">
    <xsl:variable name="input" select="."/>
    <input>
      <xsl:apply-templates select="@*"/>
      <xsl:if test="$page/entered[@name = $input/@name and (not($input/@value) or @value = $input/@value)]">
        <xsl:attribute name="checked"/>
      </xsl:if>
    </input>
  </xsl:template>

  <xsl:template match="h:textarea">
    <xsl:variable name="name" select="@name"/>
    <textarea>
      <xsl:apply-templates select="@*"/>
      <xsl:value-of select="$page/entered[@name = $name]/@value"/>
      <xsl:if test="not($page/entered[@name = $name])"><xsl:apply-templates/></xsl:if>
    </textarea>
  </xsl:template>

  <!-- Workbench also shows the usual size of a page in place of the chosen one. -->
  <xsl:template match="h:select/h:option">
    <xsl:variable name="name" select="../@name"/>
    <xsl:variable name="chosen" select="$page/entered[@name = $name]/@value | $page[$name = 'limit_query']/@page-size"/>
    <xsl:choose>
      <xsl:when test="../h:option/@value = $chosen">
        <option>
          <xsl:apply-templates select="@*[name() != 'selected']"/>
          <xsl:if test="@value = $chosen"><xsl:attribute name="selected"/></xsl:if>
          <xsl:apply-templates/>
        </option>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="copy"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Add. By default Workbench would put every statement of a file into a graph named file://C:/fakepath/… -->

  <xsl:template match="h:input[@id='useForContext']/@checked | h:form[@action='add']//h:input[@id='context']/@readonly"/>

  <xsl:template match="h:script[@src='../../scripts/add.js']"><script src="../../epp/add.js"/></xsl:template>
</xsl:stylesheet>
