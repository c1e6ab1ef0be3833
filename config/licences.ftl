cdmcalc contains these ${dependencyMap?size} libraries. Each has the licences that its own Maven description names.
if97 is lib/if97.jar, and the others are inside cdmcalc.jar.
The folder licences has each licence text and notice that a library's jar holds, under the library's name.
cdmcalc.jar has the same files in META-INF/licences. For a library whose jar holds none, see the address below.
A zip that has Java holds that Java's licences in runtime/legal.
<#list dependencyMap as entry>
<#assign library = entry.getKey()>

${library.name!library.artifactId} (${library.groupId}:${library.artifactId}:${library.version})
<#list library.licenses as licence>
  ${licence.name!"Unnamed"}<#if licence.url??>, ${licence.url}</#if>
</#list>
</#list>
